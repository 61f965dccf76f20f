import { proposalId, STATUS_QUO, STATUS_QUO_NAME } from '../../core/breakers/proposals.ts';
import { useReport } from '../study/report.ts';
import { StudyField } from '../study/StudyField.tsx';
import { useDraft } from '../study/store.ts';
import { MEASURE_CHOICES } from './columns.tsx';

/** Chooses what a sweep or a sensitivity run measures, and under which proposal. */
export function AnswerFields({ of, usual }: { of: 'sweep' | 'sensitivity'; usual?: string }) {
  const draft = useDraft();
  const results = useReport((state) => state.report?.proposals);
  const ids = (draft.proposals ?? []).map(proposalId).filter((id) => id !== STATUS_QUO);
  const choices = ids.map(
    (id) => [id, results?.find((result) => result.id === id)?.name ?? id] as const,
  );
  // A list with no value shows its first choice, which must be the default.
  choices.sort((a, b) => Number(b[0] === usual) - Number(a[0] === usual));
  return (
    <>
      <StudyField path={[of, 'measure']} label="Show" choices={MEASURE_CHOICES} />
      <StudyField
        path={[of, 'proposal']}
        label="Under"
        choices={[...choices, [STATUS_QUO, STATUS_QUO_NAME]]}
      />
    </>
  );
}
