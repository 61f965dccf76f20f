import { useState } from 'react';
import type { ClearingReport } from '../../core/fleet/report.ts';
import { tripSentence } from '../../core/fleet/words.ts';
import type { Area } from '../../core/prices/market-data.ts';
import { Zone } from '../../core/time/zone.ts';
import { useCommand } from '../api/use-command.ts';
import { goTo } from '../app/navigation.ts';
import { Labels } from '../exposure/labels.tsx';
import { PriceLabels } from '../sheet/context.ts';
import { asList, entriesIn } from '../positions/entries.ts';
import { setStudyValue } from '../positions/view.ts';
import { editStudy, useDraft } from '../study/store.ts';
import { Field } from '../ui/Field.tsx';
import { Section } from '../ui/layout.tsx';
import { Answer, MarketField, Warnings } from './results.tsx';
import { Runs } from './Runs.tsx';
import { Shortcuts } from './Shortcuts.tsx';
import { useFleetView } from './view.ts';

const PJM_PROPOSAL = 'pjm-2021-8000-12h';

/** Runs the study on its first scenario that is based on the fleet, making one if need be. */
function settleOnFleet(): void {
  editStudy((draft) => {
    const scenarios = (draft.scenarios ??= []);
    let name = scenarios.find(({ base }) => base === 'fleet')?.name;
    if (name === undefined) {
      name = scenarios.some((each) => each.name === 'Fleet') ? 'Cleared fleet' : 'Fleet';
      scenarios.push({ name, base: 'fleet' });
    }
    draft.scenario = name;
  });
}

function SettleButton() {
  const { scenario, scenarios } = useDraft();
  const isOnFleet = entriesIn(scenarios).some(
    ({ name, base }) => name === scenario && base === 'fleet',
  );
  return isOnFleet ? (
    <button onClick={() => goTo('Exposure')}>See the book on these prices</button>
  ) : (
    <button className="primary" onClick={settleOnFleet}>
      Settle the book on these prices
    </button>
  );
}

function NoPricingRun() {
  const { proposals } = useDraft();
  return (
    <>
      No proposal in this study acts in the pricing run.{' '}
      <button
        className="link"
        onClick={() => setStudyValue(['proposals'], [...asList(proposals), PJM_PROPOSAL])}
      >
        Add PJM's proposal
      </button>
    </>
  );
}

function Clearing({ report }: { report: ClearingReport }) {
  const market = useFleetView((view) => view.market);
  const [area, setArea] = useState<Area>('subzone');
  const [chosen, setChosen] = useState<string>();
  const { proposals } = report;
  const proposal =
    proposals.find(({ id }) => id === chosen) ??
    proposals.find(({ activations }) => activations.length > 0) ??
    proposals[0];
  return (
    <>
      <div className="fields fleet-controls">
        {proposal && (
          <Field
            label="Proposal"
            choices={proposals.map(({ id, name }) => [id, name] as const)}
            value={proposal.id}
            onChange={setChosen}
          />
        )}
        <MarketField />
        <Field
          label="Area"
          choices={[
            ['rto', 'RTO'],
            ['subzone', 'Subzone'],
          ]}
          value={area}
          onChange={(value) => setArea(value as Area)}
        />
        <div className="row">
          <Labels labels={report.labels} />
          <SettleButton />
        </div>
      </div>
      <p className="fleet-lead">
        {proposal ? tripSentence(proposal, Zone.named(report.timeZone)) : <NoPricingRun />}
        {report.design === 'in-force' &&
          proposal?.activations.length === 0 &&
          " PJM's proposal belongs to the 2020 design: $850 penalties cannot reach its level."}
      </p>
      <Warnings of={report.warnings} />
      <Runs {...{ report, market, area, proposal }} />
      {proposal && proposal.shortcuts.length > 0 && (
        <Shortcuts proposal={proposal} hasBook={report.hasBook} />
      )}
      <Section title="Assumptions">
        <ul>
          {report.assumptions.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      </Section>
    </>
  );
}

export function ClearingTab() {
  const query = useCommand('fleet.clearing', { study: useDraft() });
  return (
    <Answer query={query} waiting="Clearing the market…">
      {(report) => (
        <PriceLabels value={report.labels}>
          <Clearing report={report} />
        </PriceLabels>
      )}
    </Answer>
  );
}
