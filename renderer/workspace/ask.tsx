import { createRoot } from 'react-dom/client';
import { Dialog } from '../ui/Dialog.tsx';

interface Question {
  title: string;
  paragraphs: string[];
  yes: string;
  no: string;
}

/** Shows a modal question over whatever screen is open. Closing it answers no. */
export function ask({ title, paragraphs, yes, no }: Question): Promise<boolean> {
  const host = document.body.appendChild(document.createElement('div'));
  const root = createRoot(host);
  return new Promise((resolve) => {
    const answer = (isYes: boolean) => () => {
      root.unmount();
      host.remove();
      resolve(isYes);
    };
    const actions = (
      <>
        <button onClick={answer(false)}>{no}</button>
        <button className="primary" onClick={answer(true)}>
          {yes}
        </button>
      </>
    );
    root.render(
      <Dialog title={title} onClose={answer(false)} actions={actions}>
        {paragraphs.map((text) => (
          <p key={text} style={{ overflowWrap: 'anywhere' }}>
            {text}
          </p>
        ))}
      </Dialog>,
    );
  });
}
