import {
  describeProposal,
  PJM_DESIGN_NOTE,
  type Provenance,
} from '../../core/breakers/describe.ts';
import { proposalId, type ProposalInput } from '../../core/breakers/proposals.ts';
import { problemAt, useProblems, useReport } from '../study/report.ts';
import { useDraft } from '../study/store.ts';
import { StudyField } from '../study/StudyField.tsx';
import { Banner, Section } from '../ui/layout.tsx';
import {
  copyAsOwnRule,
  copyProposal,
  nameOf,
  presetOf,
  removeProposal,
  tryResolve,
} from './edits.ts';
import { PresetSettings } from './PresetSettings.tsx';
import { RuleBuilder } from './RuleBuilder.tsx';

const PROVENANCE: Record<Provenance, { label: string; className: string; help: string }> = {
  published: { label: 'Published', className: 'badge', help: "From the proposer's own material" },
  assumed: {
    label: 'Assumed',
    className: 'badge warning',
    help: 'Fills a point that the proposer left open',
  },
  yours: { label: 'Yours', className: 'badge accent', help: 'From a setting that you chose' },
};

interface Props {
  spec: ProposalInput;
  index: number;
  /** Called once a copy has been added at the end of the list. */
  onCopied: () => void;
}

export function ProposalEditor({ spec, index, onCopied }: Props) {
  const resolved = tryResolve(spec, useDraft());
  const preset = presetOf(spec);
  const path = ['proposals', index];
  const problem = problemAt(useProblems(), path);
  const summary = useReport(({ failure, report }) =>
    failure ? undefined : report?.proposals.find(({ id }) => id === proposalId(spec))?.summary,
  );
  const isStale = useReport(({ status }) => status === 'running');
  const copying = (copy: () => void) => () => {
    copy();
    onCopied();
  };
  const actions = (
    <>
      <button onClick={copying(() => copyProposal(spec))}>Copy</button>
      {preset && (
        <button disabled={!resolved} onClick={copying(() => copyAsOwnRule(resolved!))}>
          Copy as my own rule
        </button>
      )}
      <button onClick={() => removeProposal(index)}>Remove</button>
    </>
  );

  return (
    <div className="card stack">
      <Section title={nameOf(spec)} actions={actions}>
        {preset && (
          <p className="muted">
            {typeof spec === 'string' ? preset.source : `Based on: ${preset.source}`}
          </p>
        )}
        {problem ? (
          <Banner tone="error">{problem}</Banner>
        ) : (
          summary && (
            <div className="outcome" aria-busy={isStale}>
              <Banner tone="info">{summary}</Banner>
            </div>
          )
        )}
      </Section>
      {typeof spec !== 'string' && (
        <div className="fields">
          <StudyField
            label="Proposal name"
            path={[...path, 'name']}
            placeholder={spec.id}
            width={32}
          />
          <StudyField label="Id in files and scripts" path={[...path, 'id']} width={24} />
        </div>
      )}
      {typeof spec !== 'string' && 'rule' in spec ? (
        <RuleBuilder rule={spec.rule} path={[...path, 'rule']} />
      ) : (
        preset && (
          <PresetSettings
            index={index}
            preset={preset}
            set={typeof spec === 'string' ? {} : (spec.set ?? {})}
            resolved={resolved}
          />
        )
      )}
      <Section title="In plain words">
        {!resolved && (
          <p className="muted">Mend the marked setting to see what this proposal does.</p>
        )}
        <ul className="clauses">
          {resolved &&
            describeProposal(resolved).map(({ text, provenance }) => {
              const { label, className, help } = PROVENANCE[provenance];
              return (
                <li key={text}>
                  <span className={className} title={help}>
                    {label}
                  </span>
                  {text}
                </li>
              );
            })}
        </ul>
        {preset?.family === 'pjm' && <Banner tone="warning">{PJM_DESIGN_NOTE}</Banner>}
      </Section>
    </div>
  );
}
