import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createRootRoute, createRoute, createRouter, RouterProvider } from '@tanstack/react-router';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { EditPage } from './edit-page';
import { ListPage } from './list-page';
import './style.css';

const root = createRootRoute();
const routeTree = root.addChildren([
  createRoute({ getParentRoute: () => root, path: '/', component: ListPage }),
  createRoute({ getParentRoute: () => root, path: '/products/$id', component: EditPage }),
]);

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <QueryClientProvider client={new QueryClient()}>
      <RouterProvider router={createRouter({ routeTree })} />
    </QueryClientProvider>
  </StrictMode>,
);
