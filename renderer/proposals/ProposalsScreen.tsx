import { useState } from 'react';
import { PRESETS } from '../../core/breakers/presets.ts';
import { proposalId, STATUS_QUO } from '../../core/breakers/proposals.ts';
import { useNavigation } from '../app/navigation.ts';
import { useProposalColour } from '../study/colours.ts';
import { problemAt, useProblems } from '../study/report.ts';
import { useDraft } from '../study/store.ts';
import { EmptyState, Page, Section, Swatch } from '../ui/layout.tsx';
import { addOwnRule, addPreset, nameOf } from './edits.ts';
import { ProposalEditor } from './ProposalEditor.tsx';
import { WatchedNodes } from './WatchedNodes.tsx';
import './proposals.css';

export function ProposalsScreen() {
  const { proposals = [] } = useDraft();
  const colour = useProposalColour();
  const problems = useProblems();
  const target = useNavigation((state) => state.target);
  const [choice, setChoice] = useState<{ index: number; target?: unknown }>({ index: 0 });
  const choose = (index: number) => setChoice({ index, target });

  const listed = [...proposals.entries()].filter(([, spec]) => spec !== STATUS_QUO);
  const wanted = target !== choice.target && target?.[0] === 'proposals' ? target[1] : choice.index;
  const selected = listed.find(([index]) => index === wanted) ?? listed.at(-1);
  const unused = PRESETS.filter(({ id }) => !proposals.some((spec) => proposalId(spec) === id));
  const adding = (add: () => void) => () => {
    add();
    choose(proposals.length);
  };

  return (
    <Page title="Proposals" note="Each is compared with the status quo, which has no breaker.">
      <div className="proposals">
        <div className="stack">
          <Section title="In this study">
            <ul className="proposal-list">
              {listed.map(([index, spec]) => (
                <li key={index}>
                  <button
                    className="quiet"
                    aria-current={index === selected?.[0]}
                    onClick={() => choose(index)}
                  >
                    <Swatch colour={colour(proposalId(spec))} />
                    <span>{nameOf(spec)}</span>
                    {problemAt(problems, ['proposals', index]) && (
                      <span className="badge error">Problem</span>
                    )}
                  </button>
                </li>
              ))}
            </ul>
          </Section>
          <Section title="Add">
            <ul className="proposal-list">
              {unused.map(({ id, name, source }) => (
                <li key={id}>
                  <button
                    className="quiet add"
                    title={source}
                    aria-label={`Add ${name}`}
                    onClick={adding(() => addPreset(id))}
                  >
                    {name}
                  </button>
                </li>
              ))}
              <li>
                <button
                  className="quiet add"
                  aria-label="Add my own rule"
                  onClick={adding(addOwnRule)}
                >
                  My own rule
                </button>
              </li>
            </ul>
          </Section>
          <WatchedNodes />
        </div>
        {selected ? (
          <ProposalEditor
            key={selected[0]}
            index={selected[0]}
            spec={selected[1]}
            onCopied={() => choose(proposals.length)}
          />
        ) : (
          <EmptyState title="No proposal is chosen">
            Add one from the list on the left, or build your own from a trigger, an effect and a
            release.
          </EmptyState>
        )}
      </div>
    </Page>
  );
}
