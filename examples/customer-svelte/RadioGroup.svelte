<script lang="ts" generics="Value">
  import type { Field } from 'formchart';
  import { useControl } from 'formchart/svelte';

  const { field }: { field: Field<Value> } = $props();
  const control = useControl(() => field, { type: 'radio' });
</script>

<fieldset {...$control.controlProps} class="full">
  <legend>{$control.label}</legend>
  <div class="options">
    {#each $control.offers as offer (offer.key)}
      <label><input {...offer.props} /> {offer.label}</label>
    {/each}
  </div>
  <p {...$control.messageProps} class="error">{$control.message}</p>
</fieldset>
