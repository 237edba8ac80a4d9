// What a draft needs to know of the browser tab that it is in. Without a browser, all of this does nothing.
import { hashOf } from '../../core/internal/definition.js';

/** The part of the Navigation API's `navigate` event that is used here. */
interface NavigateEvent extends Event {
  readonly navigationType: string;
  readonly userInitiated: boolean;
  readonly formData: unknown;
  readonly destination: { readonly sameDocument: boolean };
}

/** What happens to a page. */
export interface PageListeners {
  /** The page is hidden, and may be ended without another event. */
  hidden(): void;
  /** The page is being unloaded. */
  unloaded(): void;
  /** A navigation begins. `byApp` is true if a script or a form goes on to a new page, and false for a link or a reload. */
  navigating(byApp: boolean): void;
}

const currentDocument = () => (globalThis as Partial<typeof globalThis>).document;

/** Listens to the page, and returns the function that ends this. */
export function watchPage({ hidden, unloaded, navigating }: PageListeners): () => void {
  const document = currentDocument();
  const window = document?.defaultView as (EventTarget & { navigation?: EventTarget }) | null | undefined;
  const onVisibility = () => document!.visibilityState === 'hidden' && hidden();
  function onNavigate(event: Event) {
    const { navigationType, userInitiated, formData, destination } = event as NavigateEvent;
    const goesOn = navigationType === 'push' || navigationType === 'replace';
    if (!destination.sameDocument) navigating(goesOn && (!userInitiated || !!formData));
  }
  function listen(method: 'addEventListener' | 'removeEventListener') {
    document?.[method]('visibilitychange', onVisibility);
    window?.[method]('pagehide', unloaded);
    window?.navigation?.[method]('navigate', onNavigate);
  }
  listen('addEventListener');
  return () => listen('removeEventListener');
}

/** Remembers across a reload which of a key's drafts is this tab's. */
export interface TabMemory {
  /** A keeper that has stopped leaves the memory to one that has used it since. */
  remember(draft: string | null, hasStopped: boolean): void;
  isOwn(draft: string): boolean;
}

/** A memory in `sessionStorage`, of a hash, since the app may keep the values out of the browser's storage. Where that fails, a reload restores the newest draft, and the others stay stored. */
export function tabMemory(key: string, draftStorage: unknown): TabMemory {
  const name = `${key}:tab`;
  const window = currentDocument()?.defaultView;
  function use<Result>(work: (session: Storage) => Result): Result | undefined {
    try {
      // Drafts in `sessionStorage` belong to one tab anyway.
      return window?.sessionStorage && window.sessionStorage !== draftStorage ? work(window.sessionStorage) : undefined;
    } catch {
      return undefined;
    }
  }
  const recall = () => use((session) => session.getItem(name));
  let known = recall();
  return {
    remember(draft, hasStopped) {
      if (hasStopped && recall() !== known) return;
      use((session) => (draft ? session.setItem(name, hashOf(draft)) : session.removeItem(name)));
      known = recall();
    },
    isOwn: (draft) => recall() === hashOf(draft),
  };
}
