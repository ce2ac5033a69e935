import type { TokenizerOptions } from '@driverbench/protocol';
import { Bytes } from '../../ui/bytes.tsx';
import { RoleBytes } from './token-row.tsx';

/** The bytes that wait for the rest of their frame, as text and as hex. */
export function BufferView({ buffer, options }: { buffer: string; options: TokenizerOptions | undefined }) {
  // A driver's RegExp is never run in the page, so only a literal indicator is told apart here.
  const literal = options?.indicator && 'hex' in options.indicator ? options.indicator.hex : undefined;
  const indicator = literal && buffer.startsWith(literal) ? literal : undefined;
  const payload = buffer.slice(indicator?.length) || undefined;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it.
    <figure tabIndex={0} aria-label="Buffer" className={buffer === '' ? 'buffer' : 'buffer waiting'}>
      <figcaption>Buffer</figcaption>
      <div>
        {buffer === '' ? (
          <Bytes hex="" />
        ) : (
          (['text', 'hex'] as const).map((format) => (
            <span key={format}>
              <RoleBytes as="indicator" hex={indicator} format={format} />
              <RoleBytes as="payload" hex={payload} format={format} />
            </span>
          ))
        )}
      </div>
    </figure>
  );
}
