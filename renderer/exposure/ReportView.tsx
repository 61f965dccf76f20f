import type { ReactNode } from 'react';
import type { Report } from '../../core/report/types.ts';
import { PriceLabels } from '../sheet/context.ts';
import { useProposalColour } from '../study/colours.ts';
import type { Draft } from '../study/store.ts';
import { Swatch } from '../ui/layout.tsx';
import { Answer } from './Answer.tsx';
import { Basis } from './Basis.tsx';
import { Capacity } from './Capacity.tsx';
import { Cash } from './Cash.tsx';
import { ByPosition, Comparison } from './Comparison.tsx';
import { Cost } from './Cost.tsx';
import { Events } from './Events.tsx';
import { MoneyFlow } from './MoneyFlow.tsx';
import { usePageFooter } from './page-footer.ts';
import { chosenOf, isEvaluated } from './results.ts';
import { Timeline } from './Timeline.tsx';
import { jumpTo, sectionId, type SectionKey, SECTIONS, useView } from './view.ts';

/** One page, read from the top: the answer, the ranking, the timeline, then the detail. */
export function ReportView({ report, study }: { report: Report; study: Draft }) {
  const chosen = chosenOf(
    report,
    useView((view) => view.proposal),
  );
  usePageFooter(report);
  const colourOf = useProposalColour();
  const hasPositions = report.positions.length > 0;
  const hasProposals = report.proposals.length > 1;
  const settled = isEvaluated(chosen) ? chosen : report.proposals[0];

  const parts: Record<SectionKey, ReactNode> = {
    comparison: <Comparison report={report} />,
    timeline: <Timeline report={report} study={study} proposal={chosen.id} />,
    events: hasProposals && <Events report={report} />,
    positions: hasPositions && <ByPosition report={report} />,
    lines: hasPositions && <Cost report={report} study={study} result={settled} />,
    flow: hasPositions && hasProposals && <MoneyFlow report={report} result={chosen} />,
    cash: hasPositions && <Cash report={report} study={study} result={settled} />,
    capacity: report.positions.some(({ capacity }) => capacity) && <Capacity report={report} />,
    basis: <Basis report={report} result={chosen} />,
  };
  const shown = (Object.keys(parts) as SectionKey[]).filter((key) => parts[key] !== false);

  return (
    <PriceLabels value={report.labels}>
      <Answer report={report} />
      <div className="row report-bar screen-only">
        <nav aria-label="Parts of the report">
          {shown.map((key) => (
            <button key={key} className="quiet" onClick={() => jumpTo(key)}>
              {SECTIONS[key]}
            </button>
          ))}
        </nav>
        <Swatch colour={colourOf(chosen.id)} />
        <select
          aria-label="Proposal shown"
          title="The proposal shown in the timeline and the detail"
          value={chosen.id}
          onChange={(event) => useView.setState({ proposal: event.target.value })}
        >
          {report.proposals.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </div>
      {shown.map((key) => (
        <div key={key} id={sectionId(key)} className="stack report-part" tabIndex={-1}>
          {parts[key]}
        </div>
      ))}
    </PriceLabels>
  );
}
