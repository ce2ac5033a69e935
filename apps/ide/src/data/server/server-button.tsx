import { IconButton, type IconButtonProps } from '../../ui/buttons.tsx';
import { useOnline } from './session.ts';

type ServerButtonProps = Omit<IconButtonProps, 'disabled'>;

/** A button that is of no use without the server. */
export function ServerButton({ icon: Icon, label, onClick }: ServerButtonProps) {
  return (
    <button type="button" className="button" disabled={!useOnline()} onClick={onClick}>
      <Icon /> {label}
    </button>
  );
}

export function ServerIconButton(props: ServerButtonProps) {
  return <IconButton {...props} disabled={!useOnline()} />;
}
