import { keepDraft } from 'formchart/drafts';
import { useForm, useFormProps } from 'formchart/react';
import { validate } from 'formchart/server';
import { useEffect } from 'react';
import {
  data,
  Form,
  redirect,
  useActionData,
  useFetcher,
  useLoaderData,
  useNavigation,
  useParams,
  useRevalidator,
  type ActionFunctionArgs,
} from 'react-router';
import { Fields } from './fields';
import { profile } from './profile';
import { arrive, checked, save, store } from './store.server';

export const loader = () => store;

export async function action({ request }: ActionFunctionArgs) {
  await arrive();
  const post = await request.formData();
  const result = await validate(checked, post, { locale: 'en-GB', echo: true });
  if (!result.valid) return data(result, 400);
  save(result.values);
  return post.get('intent') === 'leave' ? redirect('/done') : result;
}

function WithForm() {
  const form = useForm(profile, {
    locale: 'en-GB',
    data: useLoaderData<typeof loader>().profile,
    lastResult: useActionData<typeof action>(),
    sending: useNavigation().state !== 'idle',
  });
  useEffect(() => keepDraft(form, { key: 'profile' }).stop, [form]);
  return (
    <Form method="post" {...useFormProps(form)}>
      <Fields form={form} />
    </Form>
  );
}

function WithFetcher() {
  const fetcher = useFetcher<typeof action>();
  // Without JavaScript the browser posts, and the answer is the route's.
  const posted = useActionData<typeof action>();
  const form = useForm(profile, {
    locale: 'en-GB',
    data: useLoaderData<typeof loader>().profile,
    lastResult: fetcher.data ?? posted,
    sending: fetcher.state !== 'idle',
  });
  useEffect(() => keepDraft(form, { key: 'profile' }).stop, [form]);
  return (
    <fetcher.Form method="post" {...useFormProps(form)}>
      <Fields form={form} />
    </fetcher.Form>
  );
}

export default function Edit() {
  const { revalidate } = useRevalidator();
  useEffect(() => void (document.body.dataset.ready = ''), []);
  return (
    <>
      <h1>Profile</h1>
      {useParams().way === 'fetcher' ? <WithFetcher /> : <WithForm />}
      <button onClick={revalidate}>Load again</button>
      <p data-posts={useLoaderData<typeof loader>().posts} />
    </>
  );
}
