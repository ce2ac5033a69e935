import { useState } from 'react';
import { byteRuns, spacedHex } from './byte-runs.ts';
import { count } from './formatting.ts';

export type ByteFormat = 'text' | 'hex';

export const BYTE_FORMATS: [ByteFormat, string][] = [
  ['text', 'Text'],
  ['hex', 'Hex'],
];

/** A frame can be hundreds of kilobytes. Each click on "more" shows eight times as much. */
const FIRST_BYTES = 128;

export function Bytes({ hex, format = 'text' }: { hex: string; format?: ByteFormat }) {
  const [limit, setLimit] = useState(FIRST_BYTES);
  const shown = hex.slice(0, limit * 2);
  const hidden = (hex.length - shown.length) / 2;

  if (hex === '') return <span className="muted">empty</span>;
  return (
    <span className="bytes">
      {format === 'hex'
        ? spacedHex(shown)
        : byteRuns(shown).map(({ offset, text, escaped }) => (
            <span key={offset} className={escaped ? 'escape' : undefined}>
              {text}
              {/* A line wraps here sooner than inside an escape. */}
              <wbr />
            </span>
          ))}
      {hidden > 0 && (
        <button type="button" className="link" onClick={() => setLimit(limit * 8)}>
          … {count(hidden, 'more byte')}
        </button>
      )}
    </span>
  );
}
