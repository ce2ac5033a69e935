import type { TokenizerOptions } from '@driverbench/protocol';
import type { Token } from '../../../data/trace/module-trace.ts';
import { escapedText } from '../../../ui/byte-runs.ts';
import { byteSearch, parseText } from '../../../ui/typed-bytes.ts';

/** A likely mistake in the options, and the change that would mend it. */
export interface Hint {
  message: string;
  remedy: TokenizerOptions;
}

const [CR, LF] = ['0d', '0a'];
/** What devices end messages with, longest first. */
const ENDINGS: [hex: string, name: string][] = [
  [CR + LF, 'CR LF'],
  [LF, 'LF'],
  [CR, 'CR'],
  ['03', 'ETX'],
];
/** How many of the latest tokens are evidence. */
const RECENT = 4;

const nameOf = (hex: string) => ENDINGS.find(([ending]) => ending === hex)?.[1] ?? escapedText(hex);
const delimitedBy = (hex: string, message: string): Hint => ({ message, remedy: { delimiter: { hex } } });

export function hintFor(
  options: TokenizerOptions | undefined,
  buffer: string,
  tokens: Token[],
): Hint | undefined {
  const recent = tokens
    .slice(-RECENT)
    .filter((token) => token.type !== 'discard' || token.reason !== 'not-ready');
  const frames = recent.flatMap((token) => (token.type === 'frame' ? token.data : []));
  if (!options) return unsplitHint(frames);
  const delimiter = options.delimiter && 'hex' in options.delimiter ? options.delimiter.hex : undefined;
  return (delimiter ? delimiterHint(delimiter, buffer, frames) : undefined) ?? discardHint(options, recent);
}

function unsplitHint(frames: string[]): Hint | undefined {
  for (const [hex, name] of ENDINGS) {
    const holdsTwo = (frame: string) =>
      frame.endsWith(hex) && byteSearch(escapedText(hex))(frame.slice(0, -hex.length));
    if (frames.some(holdsTwo))
      return delimitedBy(
        hex,
        `One read held several messages that end in ${name}, and there is no delimiter to split them.`,
      );
  }
  return undefined;
}

function delimiterHint(delimiter: string, buffer: string, frames: string[]): Hint | undefined {
  const name = nameOf(delimiter);
  if (
    delimiter === CR &&
    frames.length > 0 &&
    (buffer === LF || frames.slice(1).some((frame) => frame.startsWith(LF)))
  )
    return delimitedBy(CR + LF, 'An LF follows each CR, and ends up at the start of the next frame.');
  if (delimiter === LF && frames.length > 0 && frames.every((frame) => frame.endsWith(CR)))
    return delimitedBy(CR + LF, 'Frames end in CR: the device sends CR LF, but the delimiter is LF alone.');

  const meant = parseText(escapedText(delimiter).replaceAll('\\\\', '\\')).hex;
  if (meant && meant !== delimiter && buffer.endsWith(meant))
    return delimitedBy(
      meant,
      `The delimiter has a real backslash in it, not ${nameOf(meant)}. Write it with one backslash.`,
    );

  // The start of the delimiter is no mistake while the rest may be on its way, unless it has come before.
  const isStalled = (hex: string) =>
    !delimiter.startsWith(hex) || byteSearch(escapedText(hex))(buffer.slice(0, -hex.length));
  const ending = ENDINGS.find(([hex]) => buffer.endsWith(hex) && isStalled(hex));
  return (
    ending &&
    delimitedBy(ending[0], `Bytes are waiting and end in ${ending[1]}, but the delimiter is ${name}.`)
  );
}

function discardHint(options: TokenizerOptions, recent: Token[]): Hint | undefined {
  const reasons = recent.map((token) => token.type === 'discard' && token.reason);
  const allAre = (reason: string) => reasons.length > 1 && reasons.every((each) => each === reason);
  if (allAre('no-indicator'))
    return {
      message: 'The indicator has not come, so everything is discarded.',
      remedy: { indicator: undefined },
    };
  if (allAre('too-short'))
    return {
      message: `Every frame is shorter than minLength, ${options.minLength}, which counts only the payload.`,
      remedy: { minLength: undefined },
    };
  if (allAre('gap'))
    return {
      message: `No frame ends before a silence of ${options.gap} ms. Raise gap, or check what should end a frame.`,
      remedy: { gap: undefined },
    };
  if (allAre('too-long') && options.sizeLimit)
    return {
      message: `No frame ends within sizeLimit, ${options.sizeLimit}. Raise it, or check the delimiter.`,
      remedy: { sizeLimit: undefined },
    };
  return undefined;
}
