type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** A key press in the form of a command's `keys`. */
export function shortcutOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyPress): string {
  // On a layout with no Latin letters, or with Option held, the key's place is all there is to go by.
  const name = /^[a-z]$/i.test(key) ? key.toUpperCase() : (/^Key(.)$/.exec(code)?.[1] ?? key);
  return [(ctrlKey || metaKey) && 'Mod', shiftKey && 'Shift', altKey && 'Alt', name]
    .filter(Boolean)
    .join('+');
}

/** `Ctrl+Shift+F`, or `⌘⇧F` on a Mac. */
export function shortcutLabel(keys: string): string {
  if (!navigator.userAgent.includes('Mac')) return keys.replace('Mod', 'Ctrl');
  return keys.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥');
}
