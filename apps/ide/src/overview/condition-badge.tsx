import { conditionOf, type Room } from './rooms.ts';

export function ConditionBadge({ room }: { room: Room }) {
  const { label, tone } = conditionOf(room.members.map(({ module }) => module));
  return <span className={`badge tone-${tone}`}>{label}</span>;
}
