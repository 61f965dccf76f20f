import type { FieldPath } from '../../core/errors.ts';
import { riskSchema } from '../../core/scenarios/analysis-schema.ts';
import { BLOCKS } from '../../core/time/blocks.ts';
import { useNames } from '../study/catalog.ts';
import { StudyField, valueAtPath } from '../study/StudyField.tsx';
import { useDraft } from '../study/store.ts';
import type { FieldProps } from '../ui/Field.tsx';
import { useAnalysis } from './analysis.ts';
import { AnalysisFrame } from './AnalysisFrame.tsx';
import { RiskResults } from './RiskResults.tsx';
import { DESIGN_CHOICES } from './step-forms.ts';

const DEFAULTS = riskSchema.parse({});

/** A number of the study's `risk`. Left blank, it shows its default. */
function RiskNumber({ at, ...props }: { at: FieldPath } & Omit<FieldProps, 'value' | 'onChange'>) {
  const usual = valueAtPath(DEFAULTS, at) as string | number | undefined;
  return (
    <StudyField
      path={['risk', ...at]}
      type="number"
      width={8}
      placeholder={usual?.toString()}
      {...props}
    />
  );
}

function SpreadRow({ at, name }: { at: FieldPath; name: string }) {
  return (
    <div className="spread" role="group" aria-label={name}>
      <span aria-hidden>{name}</span>
      <RiskNumber at={[...at, 'low']} label="Lowest" />
      <RiskNumber at={[...at, 'likely']} label="Most likely" />
      <RiskNumber at={[...at, 'high']} label="Highest" />
    </div>
  );
}

function RiskInputs() {
  const { scenario } = useDraft();
  const nodes = useNames();
  return (
    <div className="card risk-inputs">
      <div className="stack tight">
        <h3>Each path draws</h3>
        <div className="spreads">
          <SpreadRow at={['storm', 'price']} name="Storm price ($/MWh)" />
          <SpreadRow at={['storm', 'hours']} name="Storm length (hours)" />
          <SpreadRow at={['storm', 'loadPercent']} name="Extra load in it (%)" />
          <SpreadRow at={['loadPercent']} name="Load all period (± %)" />
          <SpreadRow at={['outages', 'hours']} name="Outage length (hours)" />
        </div>
      </div>
      <div className="stack tight">
        <div className="fields">
          <RiskNumber at={['storm', 'chancePercent']} label="Storm chance" unit="%" />
          <RiskNumber at={['outages', 'calmPercent']} label="Outage chance" unit="% a unit" />
          <RiskNumber at={['outages', 'stormPercent']} label="And in a storm" unit="%" />
          <RiskNumber at={['paths']} label="Paths" />
          <RiskNumber at={['seed']} label="Seed" />
        </div>
        <div className="fields">
          <RiskNumber
            at={['flat']}
            label="Flat price under the storms"
            unit="$/MWh"
            width={24}
            placeholder={`none: use ${scenario === undefined ? 'history' : 'the scenario'}`}
          />
          <StudyField
            path={['cash', 'liquidity']}
            label="Liquidity"
            unit="$"
            type="number"
            width={15}
            placeholder="not given"
          />
          <RiskNumber at={['storm', 'daFollowsPercent']} label="DA follows RT" unit="%" />
        </div>
        <div className="fields">
          <RiskNumber
            at={['storm', 'balancingRatio']}
            label="Capacity Performance in a storm"
            unit="balancing ratio"
            width={24}
            placeholder="not assessed"
          />
        </div>
        <details>
          <summary>Storm timing, and the swap to size</summary>
          <div className="fields">
            <StudyField path={['risk', 'storm', 'earliest']} label="Earliest start" type="date" />
            <StudyField path={['risk', 'storm', 'latest']} label="Latest start" type="date" />
            <StudyField
              path={['risk', 'storm', 'design']}
              label="Reserve penalties"
              choices={DESIGN_CHOICES}
            />
            <StudyField
              path={['risk', 'swap', 'node']}
              label="Swap node"
              suggestions={nodes}
              placeholder="the first position's"
              width={18}
            />
            <StudyField
              path={['risk', 'swap', 'index']}
              label="Index"
              choices={[
                ['rt', 'RT'],
                ['da', 'DA'],
              ]}
            />
            <StudyField
              path={['risk', 'swap', 'block']}
              label="Block"
              choices={[...new Set([DEFAULTS.swap.block, ...BLOCKS])]}
            />
            <RiskNumber
              at={['swap', 'price']}
              label="Swap price"
              unit="$/MWh"
              placeholder="break-even"
              width={10}
            />
            <RiskNumber at={['swap', 'maxMw']} label="At most" unit="MW" />
            <StudyField
              path={['risk', 'swap', 'level']}
              label="Minimise"
              choices={[
                ['95', 'CVaR 95%'],
                ['99', 'CVaR 99%'],
              ]}
            />
          </div>
        </details>
      </div>
    </div>
  );
}

export function RiskTab() {
  const analysis = useAnalysis('risk', 'Settling random paths');
  return (
    <AnalysisFrame
      analysis={analysis}
      verb="Run the paths"
      about="Settles the book on thousands of random storms, the same ones under every proposal. The grey values are illustrations, not a forecast: put in your own."
      inputs={<RiskInputs />}
    >
      {analysis.last && <RiskResults {...analysis.last} />}
    </AnalysisFrame>
  );
}
