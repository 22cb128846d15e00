import { render } from 'preact';
import { App } from './components/App.js';

render(<App />, document.getElementById('editor') as HTMLElement);
