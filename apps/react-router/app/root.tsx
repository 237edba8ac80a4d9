import type { ReactNode } from 'react';
import { Outlet, Scripts } from 'react-router';

export function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <title>Profile</title>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <main>{children}</main>
        <Scripts />
      </body>
    </html>
  );
}

export const ErrorBoundary = () => <h1>Something went wrong</h1>;

export default function App() {
  return <Outlet />;
}
