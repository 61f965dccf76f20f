import { useState } from 'react';
import type { SupplyCurveReport } from '../../core/fleet/supply-curve.ts';
import { useCommand } from '../api/use-command.ts';
import { mwField, optional } from '../positions/fields.ts';
import { setStudyValue } from '../positions/view.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { useDraft } from '../study/store.ts';
import { Banner } from '../ui/layout.tsx';
import { FleetSheet } from './FleetSheet.tsx';
import {
  Answer,
  localTime,
  mwColumn,
  priceColumn,
  startColumn,
  textColumn,
  Warnings,
} from './results.tsx';
import { StackChart } from './StackChart.tsx';
import { useFleet } from './view.ts';

type Hour = SupplyCurveReport['hours'][number];

const GENERATION = [
  mwField('generationMw', 'Actual generation', { ...optional("the RTO's load"), width: undefined }),
];

const COLUMNS: Column<Hour>[] = [
  mwColumn('Demand', (hour) => hour.demandMw, 96),
  priceColumn('Price', (hour) => hour.price, 76),
  textColumn('Set by', (hour) => hour.unit),
  mwColumn('Beyond stack', (hour) => hour.beyondStackMw, 96),
];

/** What each hour would be priced at in a long market suspension. */
export function SupplyTab() {
  const study = useDraft();
  const [picked, setPicked] = useState<string>();
  const query = useCommand('fleet.supplyCurve', {
    study,
    at: picked ?? `${study.period?.from}T00:00`,
  });
  return (
    <>
      <div className="fleet-pair">
        <FleetSheet
          label="Actual generation"
          fields={GENERATION}
          rows={[useFleet()]}
          pathOf={() => ['fleet']}
          onChange={([changed], undoKey) => setStudyValue(['fleet'], changed, undoKey)}
          ordered
        />
        <Banner tone="info">
          {study.gaps === 'suspension-2022' ? (
            'Where RT prices are missing for a long suspension, this study settles on the prices below.'
          ) : (
            <>
              Under the 2022 suspension rule, these prices replace a long gap in RT prices.{' '}
              <button className="link" onClick={() => setStudyValue(['gaps'], 'suspension-2022')}>
                Use that rule in this study
              </button>
            </>
          )}
        </Banner>
      </div>
      <Answer query={query} waiting="Stacking the offers…">
        {({ hours, stack = [], timeZone, warnings, assumptions }) => {
          const hour = hours.find(({ start }) => start === picked) ?? hours[0]!;
          return (
            <>
              <Warnings of={warnings} />
              <div className="fleet-pair">
                <Sheet
                  label="Supply curve prices"
                  columns={[startColumn<Hour>(timeZone), ...COLUMNS]}
                  rows={hours}
                  visibleRows={9}
                  onSelect={([index]) => index === undefined || setPicked(hours[index]!.start)}
                />
                <StackChart
                  title={`All available offers, ${localTime(timeZone, hour.start)}`}
                  stack={stack}
                  demandMw={hour.demandMw}
                />
              </div>
              <p className="muted">{assumptions.join(' ')}</p>
            </>
          );
        }}
      </Answer>
    </>
  );
}
