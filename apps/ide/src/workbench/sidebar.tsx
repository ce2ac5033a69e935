import './sidebar.css';
import { SystemList } from '../definitions/system-list.tsx';
import { FileTree } from '../files/file-tree.tsx';
import { RecordingsSection } from '../recordings/recordings-section.tsx';
import { ModuleList } from './module-list.tsx';

/** Each entry is a `SidebarSection`. */
export function Sidebar() {
  return (
    <div className="sidebar">
      <ModuleList />
      <SystemList />
      <FileTree />
      <RecordingsSection />
    </div>
  );
}
