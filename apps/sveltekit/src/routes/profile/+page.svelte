<script lang="ts">
  import { enhance } from '$app/forms';
  import { invalidateAll } from '$app/navigation';
  import Input from '$lib/Input.svelte';
  import { profile } from '$lib/profile';
  import { keepDraft } from 'formchart/drafts';
  import { enhanceWith, useForm, useFormProps, useFormState } from 'formchart/svelte';
  import { onMount } from 'svelte';

  const { data, form: lastResult } = $props();
  const form = useForm(profile, () => ({ locale: 'en-GB', data: data.profile, lastResult }));
  const status = useFormState(form, ({ submitting, dirty }) => (submitting ? 'Saving' : dirty ? 'Unsaved' : 'Saved'));
  onMount(() => keepDraft(form, { key: 'profile' }).stop);
  onMount(() => void (document.body.dataset.ready = ''));
</script>

<h1>Profile</h1>
<form method="post" {...useFormProps(form)} use:enhance={enhanceWith(form)}>
  <Input field={form.field('name')} />
  <Input field={form.field('age')} />
  <button>Save</button>
  <button name="intent" value="leave">Save and leave</button>
  <output>{$status}</output>
</form>
<button onclick={invalidateAll}>Load again</button>
<p data-posts={data.posts}></p>
