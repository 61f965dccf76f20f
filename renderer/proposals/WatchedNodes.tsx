import { useNames } from '../study/catalog.ts';
import { editStudy, useDraft } from '../study/store.ts';
import { setAtPath, StudyField, StudyListField } from '../study/StudyField.tsx';
import { Section } from '../ui/layout.tsx';

const SUBZONE = ['monitor', 'subzone'];

export function WatchedNodes() {
  const names = useNames();
  const subzone = useDraft().monitor?.subzone;
  const changeSubzone = (node: string) => {
    // Members that were typed are kept while the node is being retyped.
    const next = node || subzone?.members?.length ? { ...subzone, node } : undefined;
    editStudy((draft) => setAtPath(draft, SUBZONE, next), 'monitor.subzone');
  };
  return (
    <Section title="Watched nodes">
      <StudyField
        label="RTO"
        path={['monitor', 'rto']}
        placeholder="PJM-RTO (pnode 1)"
        suggestions={names}
        width={28}
      />
      <StudyField
        label="Active subzone"
        path={[...SUBZONE, 'node']}
        placeholder="none"
        suggestions={names}
        onChange={changeSubzone}
        width={28}
      />
      {subzone && (
        <StudyListField
          label="Other nodes in the subzone"
          path={[...SUBZONE, 'members']}
          hint="Names or ids, with commas between"
          width={28}
        />
      )}
    </Section>
  );
}
