<script lang="ts">
  import { useField, useFormContext, useFormProps, useFormState } from 'formchart/svelte';
  import { tick } from 'svelte';
  import { customer } from '../customer/definition.js';
  import type { DirectoryState } from '../customer/directory.js';
  import { heading, noticeClass } from '../customer/view.js';
  import { find } from '../shared/dom.js';
  import PhoneRow from './PhoneRow.svelte';
  import RadioGroup from './RadioGroup.svelte';
  import TextField from './TextField.svelte';

  const { saved, onclear }: { saved: DirectoryState; onclear: () => void } = $props();

  const form = useFormContext(customer);
  const formProps = useFormProps(form);
  const submitting = useFormState(form, (now) => now.submitting);
  const userName = useField(form.field('userName'));
  const phones = form.field('phones');
  const keys = useFormState(phones, (now) => now.keys);

  async function addPhone() {
    const phone = phones.push();
    await tick();
    find(`[name="${phone.get().path}"]`).focus();
  }

  function removePhone(index: number) {
    phones.remove(index);
    find('#add-phone').focus();
  }
</script>

<form {...formProps} class="card" autocomplete="off" aria-labelledby="heading">
  <h2 id="heading">{heading(saved)}</h2>
  <div class="fields">
    <TextField field={form.field('id')} inputmode="numeric" />
    <TextField field={form.field('name')} />
    <TextField field={form.field('userName')} autocapitalize="off" spellcheck="false">
      <p class="hint" role="status">{$userName.pending ? 'Checking…' : ''}</p>
    </TextField>
    <TextField field={form.field('age')} inputmode="numeric" placeholder="Optional" />
    <TextField field={form.field('email')} inputmode="email" autocapitalize="off" />
    <TextField field={form.field('repeatEmail')} inputmode="email" autocapitalize="off" />
    <RadioGroup field={form.field('plan')} />
    <fieldset class="full">
      <legend>Phone numbers</legend>
      <ul class="plain">
        {#each $keys as key, index (key)}
          <PhoneRow field={phones.byKey(key)} number={index + 1} onremove={() => removePhone(index)} />
        {/each}
      </ul>
      <button type="button" id="add-phone" onclick={addPhone}>Add phone number</button>
    </fieldset>
  </div>
  <div class="actions">
    <button class="primary">{$submitting ? 'Saving…' : 'Save'}</button>
    <button type="button" onclick={() => form.cancelEdit()}>Cancel</button>
    <button type="button" onclick={onclear}>Clear</button>
  </div>
  <p class={noticeClass(saved)} role="status">{saved.notice}</p>
</form>
