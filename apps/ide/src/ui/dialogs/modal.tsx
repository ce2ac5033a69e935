import { Content, Overlay, Portal, Root, Title } from '@radix-ui/react-dialog';
import { type ReactNode, useState } from 'react';

interface ModalProps {
  title: string;
  className?: string;
  /** The user wants it gone. */
  onClose(): void;
  /** It has gone, and the focus is back where it was. */
  onClosed?(): void;
  children: ReactNode;
}

/** A dialog that is open for as long as it is rendered. */
export function Modal({ title, className = '', onClose, onClosed, children }: ModalProps) {
  const [{ opener, siblings }] = useState(() => ({
    opener: document.activeElement,
    siblings: document.activeElement?.parentElement,
  }));

  function giveFocusBack(event: Event) {
    event.preventDefault();
    // The dialog may have renamed or deleted the row that opened it. Its list then has another stop for the Tab key.
    const successor = opener?.isConnected ? opener : siblings?.querySelector('[tabindex="0"]');
    if (successor instanceof HTMLElement && document.activeElement === document.body) successor.focus();
    onClosed?.();
  }

  return (
    <Root open onOpenChange={onClose}>
      <Portal>
        <Overlay className="modal-overlay" />
        <Content
          className={`modal ${className}`}
          aria-describedby={undefined}
          onCloseAutoFocus={giveFocusBack}
        >
          <Title>{title}</Title>
          {children}
        </Content>
      </Portal>
    </Root>
  );
}
