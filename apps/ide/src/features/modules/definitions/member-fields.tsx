import { ArrowDown, ArrowUp, X } from 'lucide-react';
import { useServer } from '../../../data/server/session.ts';
import { IconButton } from '../../../ui/buttons.tsx';
import { ListField } from '../../../ui/field.tsx';

interface MemberFieldsProps {
  /** Its id, unless it is new. */
  system: string | undefined;
  members: string[];
  error: string | undefined;
  onChange(members: string[]): void;
}

/** A system's modules in order, each with the indexed name that it will have. */
export function MemberFields({ system, members, error, onChange }: MemberFieldsProps) {
  const modules = useServer((server) => server.modules) ?? [];
  const systems = useServer((server) => server.systems) ?? [];
  const listed = members.map((id) => modules.find((module) => module.id === id));
  const indexedNames = indexedNamesOf(listed.map((module) => module?.genericName));

  const elsewhere = systems.flatMap((other) =>
    other.id === system ? [] : other.modules.map(({ id }) => id),
  );
  const others = modules.filter(({ id }) => !members.includes(id));
  const free = others.filter(({ id, kind }) => kind !== 'logic' || !elsewhere.includes(id));

  // It wraps round, so that no button is ever disabled while it has the focus.
  function move(id: string, step: number) {
    const to = (members.indexOf(id) + step + members.length) % members.length;
    onChange(members.filter((each) => each !== id).toSpliced(to, 0, id));
  }

  return (
    <fieldset className="rows">
      <legend>Modules</legend>
      <ol className="members">
        {members.map((id, index) => (
          <li key={id}>
            <span className="message">
              {id} <span className="muted">{listed[index]?.name}</span>
            </span>
            <span className="mono tone-accent">{indexedNames[index]}</span>
            <IconButton icon={ArrowUp} label={`Move ${id} up`} onClick={() => move(id, -1)} />
            <IconButton icon={ArrowDown} label={`Move ${id} down`} onClick={() => move(id, 1)} />
            <IconButton
              icon={X}
              label={`Take ${id} out`}
              onClick={() => onChange(members.toSpliced(index, 1))}
            />
          </li>
        ))}
      </ol>
      <ListField
        label="Add a module"
        hint={
          free.length < others.length ? 'A logic module that is in another system is not offered.' : undefined
        }
        error={error}
        choices={[
          ['', free.length > 0 ? 'Choose a module' : 'There are no more'],
          ...free.map(({ id, name }) => [id, `${id} (${name})`]),
        ]}
        value=""
        onChange={(id) => onChange([...members, id])}
      />
    </fieldset>
  );
}

/** The indexed name of each module in a system, such as `Display_2`, from their generic names in order. */
function indexedNamesOf(genericNames: (string | undefined)[]): (string | undefined)[] {
  const counts = new Map<string, number>();
  return genericNames.map((name) => {
    if (name === undefined) return undefined;
    counts.set(name, (counts.get(name) ?? 0) + 1);
    return `${name}_${counts.get(name)}`;
  });
}
