import { requirementName } from '../../core/fleet/design.ts';
import type { IntervalReport } from '../../core/fleet/interval.ts';
import { areaLabel, type Market, marketLabel } from '../../core/prices/market-data.ts';
import { useCommand } from '../api/use-command.ts';
import { Sheet } from '../sheet/Sheet.tsx';
import type { Column } from '../sheet/types.ts';
import { useDraft } from '../study/store.ts';
import { Section } from '../ui/layout.tsx';
import { Answer, localTime, mwColumn, priceColumn, textColumn } from './results.tsx';
import { StackChart } from './StackChart.tsx';

const REQUIREMENT_COLUMNS: Column<IntervalReport['requirements'][number]>[] = [
  textColumn('Requirement', (row) => requirementName(row)),
  mwColumn('Required', (row) => row.requiredMw, 92),
  mwColumn('Cleared', (row) => row.clearedMw, 92),
  mwColumn('Short', (row) => row.shortMw, 92),
  priceColumn('Penalty', (row) => row.penalty, 84),
];

const UNIT_COLUMNS: Column<IntervalReport['units'][number]>[] = [
  textColumn('Unit', (row) => row.id),
  textColumn('Area', (row) => areaLabel(row.area)),
  textColumn('Status', (row) => row.status),
  mwColumn('Energy', (row) => row.energyMw),
  mwColumn('10-minute reserve', (row) => row.tenMinuteMw),
  mwColumn('30-minute reserve', (row) => row.thirtyMinuteMw),
];

/** Why one interval cleared as it did: its stack, its shortages and each unit's MW. */
export function IntervalDetail({ market, at }: { market: Market; at: string }) {
  const query = useCommand('fleet.interval', { study: useDraft(), market, at });
  return (
    <Answer query={query} waiting="Reading the interval…">
      {(interval) => (
        <Section
          title={`${marketLabel(interval.market)} dispatch at ${localTime(interval.timeZone, interval.start)}`}
          note="The same MW with or without a breaker. Each short requirement adds its penalty to the price."
        >
          <div className="fleet-pair">
            <StackChart
              title="Running units' offers, and load"
              stack={interval.stack}
              demandMw={interval.loadMw}
            />
            <Sheet
              label="Reserve requirements"
              columns={REQUIREMENT_COLUMNS}
              rows={interval.requirements}
              empty="There are no reserve requirements."
            />
          </div>
          <Sheet
            label="Dispatch by unit"
            columns={UNIT_COLUMNS}
            rows={interval.units}
            visibleRows={8}
          />
        </Section>
      )}
    </Answer>
  );
}
