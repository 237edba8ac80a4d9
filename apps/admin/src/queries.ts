import { keepPreviousData, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Output, ServerErrors, SubmitContext } from 'formchart';
import type { product, Product, Supplier } from './product';

class Refusal extends Error {
  constructor(readonly errors: ServerErrors) {
    super('The server refused the product.');
  }
}

async function call<Answer>(path: string, init?: RequestInit): Promise<Answer> {
  const response = await fetch(`/api/${path}`, init);
  if (response.status === 422) throw new Refusal((await response.json()).errors);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

export const useProducts = (filter: Record<string, string>) =>
  useQuery({
    queryKey: ['products', filter],
    queryFn: () => call<Product[]>(`products?${new URLSearchParams(filter)}`),
    placeholderData: keepPreviousData,
  });

export const useProduct = (id: number | undefined) =>
  useQuery({ queryKey: ['product', id], queryFn: () => call<Product>(`products/${id}`), enabled: id !== undefined });

export const useSuppliers = (name: string) =>
  useQuery({
    queryKey: ['suppliers', name],
    queryFn: () => call<Supplier[]>(`suppliers?${new URLSearchParams({ name })}`),
    enabled: !!name,
  });

/** Gives the `onSubmit` for a product. The cache shows the save at once, and goes back if it fails. */
export function useSave(id: number | undefined) {
  const client = useQueryClient();
  const { mutateAsync } = useMutation({
    mutationFn: (next: Product) => call<Product>(`products/${next.id}`, { method: 'PUT', body: JSON.stringify(next) }),
    onMutate(next) {
      const before = client.getQueryData(['product', next.id]);
      client.setQueryData(['product', next.id], next);
      return { before };
    },
    onError: (_, next, kept) => client.setQueryData(['product', next.id], kept?.before),
    onSettled: () => void client.invalidateQueries(),
  });
  return (values: Output<typeof product>, { accept, reject }: SubmitContext<typeof product>) =>
    mutateAsync({ ...values, id: id! }).then(accept, (error) => {
      if (!(error instanceof Refusal)) throw error;
      reject(error.errors);
    });
}

/** Sends a file, and resolves to its name on the server. `fetch` tells of no progress. */
export function upload(file: File, signal: AbortSignal, onProgress: (share: number) => void) {
  return new Promise<string>((resolve, reject) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onloadend = () =>
      request.status === 200 ? resolve(request.response.file) : reject(new Error('The upload failed.'));
    signal.addEventListener('abort', () => request.abort());
    request.open('POST', `/api/uploads?${new URLSearchParams({ name: file.name })}`);
    request.send(file);
  });
}
