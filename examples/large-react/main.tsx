import { createRoot } from 'react-dom/client';
import { showInspector } from '../shared/inspector.js';
import { Page } from './with-formchart.js';

const root = createRoot(document.getElementById('root')!);
const showsPeer = new URLSearchParams(location.search).has('react-hook-form');
document.querySelectorAll('.libraries a')[showsPeer ? 1 : 0]!.ariaCurrent = 'page';

if (showsPeer) {
  const peer = await import('./with-react-hook-form.js');
  root.render(<peer.Page />);
} else {
  root.render(<Page inspect={showInspector} />);
}
