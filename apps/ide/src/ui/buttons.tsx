import { Check, CircleAlert, Copy, type LucideIcon } from 'lucide-react';
import { useEffect, useState } from 'react';

export interface IconButtonProps {
  icon: LucideIcon;
  label: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps) {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...rest}>
      <Icon />
    </button>
  );
}

const FEEDBACK_MS = 1500;

interface ToggleProps {
  icon: LucideIcon;
  label: string;
  pressed: boolean;
  onChange(pressed: boolean): void;
}

export function ToggleButton({ icon: Icon, label, pressed, onChange }: ToggleProps) {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={label}
      aria-pressed={pressed}
      onClick={() => onChange(!pressed)}
    >
      <Icon />
    </button>
  );
}

/** A page that is served over plain HTTP on a site's network has no `navigator.clipboard`. */
async function copy(text: string): Promise<void> {
  if (navigator.clipboard) return navigator.clipboard.writeText(text);
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (!copied) throw new Error('The browser refused to copy.');
}

/** Only an icon, unless it is `labelled`. */
export function CopyButton({ label, text, labelled }: { label: string; text(): string; labelled?: boolean }) {
  const [feedback, setFeedback] = useState<'Copied' | 'The browser refused to copy'>();
  useEffect(() => {
    const timer = feedback && setTimeout(() => setFeedback(undefined), FEEDBACK_MS);
    return () => clearTimeout(timer);
  }, [feedback]);

  const Icon = !feedback ? Copy : feedback === 'Copied' ? Check : CircleAlert;
  const onClick = () =>
    copy(text()).then(
      () => setFeedback('Copied'),
      () => setFeedback('The browser refused to copy'),
    );
  return (
    <button
      type="button"
      className={labelled ? 'button' : 'icon-button'}
      aria-label={label}
      title={feedback ?? label}
      onClick={onClick}
    >
      <Icon /> {labelled && label}
    </button>
  );
}

interface SegmentsProps<Value extends string> {
  label: string;
  /** Each value, with its label. */
  choices: [Value, string][];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

/** A choice among a few, all in view. */
export function Segments<Value extends string>({ label, choices, value, onChange }: SegmentsProps<Value>) {
  return (
    <fieldset className="segments" aria-label={label}>
      {choices.map(([choice, text]) => (
        <button key={choice} type="button" aria-pressed={choice === value} onClick={() => onChange(choice)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}
