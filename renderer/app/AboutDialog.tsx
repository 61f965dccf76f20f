import { useCommand } from '../api/use-command.ts';
import { Dialog } from '../ui/Dialog.tsx';
import { MENUS } from './actions.ts';
import { closeDialog } from './navigation.ts';
import { keyLabel } from './shortcuts.ts';

export function AboutDialog() {
  const about = useCommand('workspace.about', {}).data;
  const shortcuts = Object.values(MENUS)
    .flat(2)
    .flatMap(({ label, keys }) => (keys ? [[label.replace('…', ''), keyLabel(keys[0]!)]] : []));
  return (
    <Dialog title={`Breakerbench ${about?.version ?? ''}`} onClose={closeDialog}>
      <p>
        Everything stays on this machine, in <code>{about?.workspaceFile}</code>. Studies are saved
        as you type.
      </p>
      <dl className="keys">
        {[['Menu', 'F10'], ...shortcuts].map(([label, keys]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <kbd>{keys}</kbd>
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
