// Inlined, because the screens that say the server is unreachable show it too.
import icon from './icon.svg?inline';

export function Logo({ size }: { size: number }) {
  return <img src={icon} alt="" width={size} height={size} />;
}
