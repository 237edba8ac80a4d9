import { arrive, checked, save, store } from '$lib/server/store';
import { fail, redirect, type Actions } from '@sveltejs/kit';
import { validate } from 'formchart/server';

export const load = () => ({ ...store });

export const actions = {
  async default({ request }) {
    await arrive();
    const post = await request.formData();
    const result = await validate(checked, post, { locale: 'en-GB', echo: true });
    if (!result.valid) return fail(400, result);
    save(result.values);
    if (post.get('intent') === 'leave') redirect(303, '/done');
  },
} satisfies Actions;
