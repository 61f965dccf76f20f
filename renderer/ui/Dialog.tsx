import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';

interface DialogProps {
  title: string;
  onClose: () => void;
  wide?: boolean;
  /** Buttons for the foot of the dialog. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A modal dialog that is open for as long as it is rendered. */
export function Dialog({ title, onClose, wide, actions, children }: DialogProps) {
  const id = useId();
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    // Closing before it leaves the page hands the focus back to what opened it.
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={element}
      aria-labelledby={id}
      className={wide ? 'wide' : undefined}
      onCancel={(event) => {
        // A file input's cancel bubbles up to here too.
        if (event.target !== element.current) return;
        event.preventDefault();
        onClose();
      }}
    >
      <h2 id={id}>{title}</h2>
      <div className="stack dialog-body">{children}</div>
      {actions && <div className="row dialog-actions">{actions}</div>}
      <button className="quiet dialog-close" aria-label="Close" onClick={onClose}>
        ×
      </button>
    </dialog>
  );
}
