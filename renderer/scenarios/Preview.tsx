import { marketLabel } from '../../core/prices/market-data.ts';
import type { PreviewLine } from '../../core/scenarios/preview.ts';
import type { Span } from '../../core/time/instant.ts';
import type { Output } from '../api/client.ts';
import type { Query } from '../api/use-command.ts';
import { TimeChart } from '../chart/TimeChart.tsx';
import type { TimeLine } from '../chart/types.ts';
import { labelled } from '../exposure/labels.tsx';
import { Field } from '../ui/Field.tsx';
import { Banner, EmptyState } from '../ui/layout.tsx';
import { FailureBanner } from './FailureBanner.tsx';

interface View {
  node?: string;
  range?: Span;
}

interface PreviewProps {
  preview: Query<Output<'scenarios.preview'>>;
  view: View;
  onView: (view: View) => void;
}

function lineOf({ of, market, points }: PreviewLine): TimeLine {
  if (of === 'history') return { name: 'History, RT', colour: 'var(--series-0)', points };
  if (of === 'srmcp')
    return { name: 'Scenario, SRMCP', colour: 'var(--series-5)', points, style: 'dashed' };
  const colour = market === 'rt' ? 'var(--worse)' : 'var(--accent)';
  return { name: `Scenario, ${marketLabel(market)}`, colour, points };
}

export function Preview({ preview: { data, failure }, view, onView }: PreviewProps) {
  if (failure)
    return (
      <div className="scenario-preview">
        <FailureBanner failure={failure} />
      </div>
    );
  if (!data) return <p className="scenario-preview muted">Reading prices…</p>;
  const { node, nodes, lines, period, timeZone, warnings } = data;
  if (node === undefined) {
    return (
      <EmptyState title="No prices are stored for this period">
        A scenario on a flat price needs none. Add one from the left.
      </EmptyState>
    );
  }
  return (
    <div className="scenario-preview stack tight">
      <TimeChart
        label="Scenario prices against history"
        title={labelled(`${node}, before any breaker`, data)}
        timeZone={timeZone}
        unit="$/MWh"
        lines={lines.map(lineOf)}
        range={view.range ?? period}
        bounds={period}
        onRange={(range) => onView({ ...view, range })}
        height={210}
      />
      {nodes.length > 1 && (
        <div className="inline-field">
          <Field
            label="Node shown"
            value={node}
            choices={nodes}
            onChange={(name) => onView({ ...view, node: name })}
          />
        </div>
      )}
      {warnings.length > 0 && <Banner tone="warning">{warnings.join('\n')}</Banner>}
    </div>
  );
}
