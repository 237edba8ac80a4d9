<script lang="ts">
  import { provideForm, useForm, useFormState } from 'formchart/svelte';
  import { onMount } from 'svelte';
  import { customer } from '../customer/definition.js';
  import type { createDirectory } from '../customer/directory.js';
  import { find } from '../shared/dom.js';
  import { showInspector } from '../shared/inspector.js';
  import { showStates } from '../shared/states.js';
  import Editor from './Editor.svelte';

  const { directory }: { directory: ReturnType<typeof createDirectory> } = $props();

  const form = useForm(customer, () => directory.options);
  provideForm(form);
  const saved = useFormState(() => directory.state);

  function open(event: MouseEvent, id: number) {
    event.preventDefault();
    if (form.get().dirty && !confirm('Discard your changes?')) return;
    directory.open(form, id);
    find('[name="name"]').focus();
  }

  onMount(() => directory.attach(form));
  onMount(() => showInspector(form));
</script>

<div class="columns">
  <Editor saved={$saved} onclear={() => directory.open(form, null)} />
  <div class="stack">
    <section class="card">
      <h2>The machine’s states</h2>
      <div id="states" {@attach (element) => showStates(element, form)}></div>
    </section>
    <section class="card">
      <h2 id="table-heading">Saved customers</h2>
      <table aria-labelledby="table-heading">
        <thead>
          <tr><th class="number">ID</th><th>Name</th><th class="wide-only">User name</th><th>Plan</th></tr>
        </thead>
        <tbody>
          {#each $saved.customers as { id, name, userName, plan } (id)}
            <tr aria-current={id === $saved.openId}>
              <td class="number">{id}</td>
              <th scope="row"><a href="#heading" onclick={(event) => open(event, id)}>{name}</a></th>
              <td class="wide-only">{userName}</td>
              <td><span class="badge">{plan}</span></td>
            </tr>
          {/each}
        </tbody>
      </table>
    </section>
  </div>
</div>
