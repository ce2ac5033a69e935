import './modal.css';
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
  const [opener] = useState(() => document.activeElement);

  function giveFocusBack(event: Event) {
    event.preventDefault();
    if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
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
