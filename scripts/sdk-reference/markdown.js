// Lays the API out as Markdown pages.
/** @import { Entry, Item, Member } from './api.js' */
import { INTRODUCTION, PAGES } from './pages.js';

const NOTICE =
  '<!-- Generated from the doc comments in packages/sdk. Edit those, then `npm run reference`. -->';

/** An option's comment may end with its default, as in "Default `2`." or "Default: the name of the class." */
const DEFAULT = /(?:^|\s)Default:? (.+)\.$/;

/** It is in too many signatures to be worth a link in each. The index explains it. */
const UNTYPED = 'Untyped';

/** @typedef {Map<string, string>} Links Where each entry is, by its name. */

/**
 * @param {Entry[]} entries
 * @returns {Map<string, string>} The text of each file in docs/sdk/.
 */
export function renderPages(entries) {
  /** @type {Links} */
  const links = new Map();
  for (const { name, file } of entries) {
    const page = PAGES.find(({ files }) => files.includes(file));
    if (!page) throw new Error(`${name} is on no page. Add '${file}' to scripts/sdk-reference/pages.js.`);
    links.set(name, page.name + anchorOf(name));
  }

  const pages = PAGES.map((page) => {
    const own = page.files.flatMap((file) =>
      entries.filter((entry) => entry.file === file).sort(inReadingOrder),
    );
    return { ...page, entries: own };
  });
  const index = [
    INTRODUCTION,
    table(
      ['Page', 'What it is for'],
      pages.map(({ name, title, summary }) => [`[${title}](${name})`, summary]),
    ),
    ...pages.flatMap(({ title, entries }) => [`## ${title}`, contents(entries, links)]),
  ];

  return new Map([
    ['README.md', join([NOTICE, ...index])],
    ...pages.map(({ name, title, summary, guide, entries }) => {
      const text = join([
        NOTICE,
        `# ${title}`,
        `${summary} For the ideas behind it, read ${guide}. For other names, see the [index](README.md).`,
        contents(entries, links),
        ...entries.flatMap((entry) => renderEntry(entry, links)),
      ]);
      return /** @type {const} */ ([name, text.replaceAll(`](${name}#`, '](#')]);
    }),
  ]);
}

/**
 * As GitHub makes it from a heading.
 * @param {string} heading
 */
export function anchorOf(heading) {
  return `#${heading.replace(/[^\w -]/g, '').replaceAll(' ', '-')}`.toLowerCase();
}

/**
 * Within a file, what can be called comes before the types that describe it.
 * @param {Entry} a
 * @param {Entry} b
 */
function inReadingOrder(a, b) {
  /** @param {Entry} entry */
  const rank = ({ kind, members }) => {
    if (kind === 'class' || kind === 'function' || kind === 'variable') return 0;
    return members.some((member) => member.kind === 'method' && !member.isOptional) ? 1 : 2;
  };
  return rank(a) - rank(b) || a.position - b.position;
}

/**
 * @param {Entry[]} entries
 * @param {Links} links
 */
function contents(entries, links) {
  const rows = entries.map((entry) => [link(entry.name, links), entry.kind, firstSentence(entry)]);
  return table(['Name', 'Kind', 'Summary'], rows);
}

/**
 * @param {Entry} entry
 * @param {Links} links
 */
function renderEntry(entry, links) {
  const { name, kind, members, importFrom, file } = entry;
  const source = importFrom.map((each) => `\`${each}\``).join(' or ');
  const note = source ? `Import it from ${source}.` : file !== 'globals' && 'It cannot be imported by name.';
  // An optional method is an option, such as `beforeTransmit`.
  const fields = members.filter(
    (each) => kind === 'interface' && (each.kind === 'property' || each.isOptional),
  );
  const sections = members.filter((member) => !fields.includes(member));

  return [
    `## ${name}`,
    ...renderItem(entry, links, note),
    fields.length > 0 && fieldTable(fields, links),
    (sections.length > 3 || sections.some(({ owner }) => owner !== name)) &&
      memberTable(sections, name, links),
    ...sections
      .filter(({ owner }) => owner === name)
      .flatMap((member) => [`### ${headingOf(member)}`, ...renderItem(member, links)]),
  ];
}

/**
 * @param {Item} item
 * @param {Links} links
 * @param {string | false} [note]
 */
function renderItem({ name, signatures, text, types, examples }, links, note = false) {
  const related = types.filter((type) => type !== name && type !== UNTYPED).map((type) => link(type, links));
  return [
    signatures.length > 0 && codeBlock(signatures),
    withLinks(text, name, links),
    examples.length > 0 && `Example:\n\n${codeBlock(examples)}`,
    [note, related.length > 0 && `See ${related.join(', ')}.`].filter(Boolean).join(' '),
  ];
}

/**
 * @param {Member[]} fields
 * @param {Links} links
 */
function fieldTable(fields, links) {
  const rows = fields.map(({ name, type, types, text, examples, isOptional }) => {
    const line = text.replace(/\s+/g, ' ');
    const meaning = withLinks(line.replace(DEFAULT, ''), name, links);
    return [
      `\`${name}${isOptional ? '?' : ''}\``,
      typeWithLinks(type, types, links),
      DEFAULT.exec(line)?.[1] ?? '',
      [meaning, ...examples.map((example) => `Example: ${inlineCode(example)}`)].join('<br>'),
    ];
  });
  return table(['Name', 'Type', 'Default', 'Meaning'], rows);
}

/**
 * @param {Member[]} members
 * @param {string} entryName
 * @param {Links} links
 */
function memberTable(members, entryName, links) {
  const rows = members.map((member) => {
    const { name, owner, isStatic, kind } = member;
    const label = `${isStatic ? 'static ' : ''}${name}${kind === 'method' ? '()' : ''}`;
    const target = links.get(owner)?.replace(/#.*/, anchorOf(headingOf(member)));
    return [`[\`${label}\`](${target})`, firstSentence(member), owner === entryName ? '' : `\`${owner}\``];
  });
  return table(['Member', 'Summary', 'Inherited from'], rows);
}

/** @param {Member} member */
function headingOf({ owner, name, isStatic }) {
  return `${isStatic ? 'static ' : ''}${owner}.${name}`;
}

/** @param {Item} item */
function firstSentence({ text }) {
  return text.replace(/\s+/g, ' ').replace(/(?<=\.) .*/, '');
}

/**
 * @param {string} name
 * @param {Links} links
 */
function link(name, links) {
  return `[\`${name}\`](${links.get(name)})`;
}

/**
 * Links each name in backticks that has an entry.
 * @param {string} text
 * @param {string} ownName
 * @param {Links} links
 */
function withLinks(text, ownName, links) {
  return text.replace(/`([^`]+)`/g, (code, name) =>
    name !== ownName && links.has(name) ? link(name, links) : code,
  );
}

/**
 * Markdown has no links inside code, so each alternative of a union is its own piece of code.
 * @param {string} type
 * @param {string[]} names The entries that it mentions.
 * @param {Links} links
 */
function typeWithLinks(type, names, links) {
  const alternatives = /[(<{]/.test(type) ? [type] : type.split(' | ');
  const linked = alternatives.map((each) => {
    const name = each.split(/\W+/).find((word) => names.includes(word) && word !== UNTYPED);
    return name ? `[${inlineCode(each)}](${links.get(name)})` : inlineCode(each);
  });
  return linked.join(' or ');
}

/**
 * Leaves out any column that is empty throughout.
 * @param {string[]} headings
 * @param {string[][]} rows
 */
function table(headings, rows) {
  return [headings, headings.map(() => '---'), ...rows]
    .map((cells) => cells.filter((_, column) => rows.some((row) => row[column])))
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

/** @param {string} code */
function inlineCode(code) {
  const line = code.replace(/\s+/g, ' ');
  return line.includes('`') ? `\`\` ${line} \`\`` : `\`${line}\``;
}

/**
 * These are fragments. The manual keeps the tag `ts` for whole files, which its test compiles.
 * @param {string[]} lines
 */
function codeBlock(lines) {
  return ['```typescript', ...lines, '```'].join('\n');
}

/** @param {(string | false)[]} blocks */
function join(blocks) {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}
