import { Content, Item, Portal, Root, Trigger } from '@radix-ui/react-context-menu';
import { type ReactElement, useRef } from 'react';
import { useTabs } from '../../data/documents/working-set.ts';
import { useFileActions } from './file-actions.tsx';
import { folderOf, type TreeRow } from './folder-tree.ts';

/** The context menu of the tree's current row. */
export function FileMenu({ row: { path, expanded }, children }: { row: TreeRow; children: ReactElement }) {
  const actions = useFileActions();
  const showHistory = useTabs((tabs) => tabs.showHistory);
  const chosen = useRef<() => void>(undefined);
  const isFile = expanded === undefined;

  const items = [
    { name: 'New file', run: () => actions.create(isFile ? folderOf(path) : `${path}/`) },
    ...(isFile ? [{ name: 'History', run: () => showHistory(path) }] : []),
    { name: 'Rename', keys: 'F2', run: () => actions.rename(path) },
    { name: 'Delete', keys: 'Del', run: () => actions.remove(path) },
  ];

  // A dialog opens only once the menu has let go of the focus.
  function runChosen() {
    chosen.current?.();
    chosen.current = undefined;
  }

  return (
    <Root modal={false}>
      <Trigger asChild>{children}</Trigger>
      <Portal>
        <Content className="menu" aria-label={path} onCloseAutoFocus={runChosen}>
          {items.map(({ name, keys, run }) => (
            <Item
              key={name}
              onSelect={() => {
                chosen.current = run;
              }}
            >
              {name} <kbd aria-hidden>{keys}</kbd>
            </Item>
          ))}
        </Content>
      </Portal>
    </Root>
  );
}
