import { route } from '@react-router/dev/routes';

export default [route('profile/:way', 'edit.tsx'), route('done', 'done.tsx')];
