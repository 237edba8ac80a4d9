<script lang="ts" generics="Value">
  import type { Field } from 'formchart';
  import { useControl } from 'formchart/svelte';
  import type { HTMLInputAttributes } from 'svelte/elements';

  const { field, children, ...rest }: { field: Field<Value> } & HTMLInputAttributes = $props();
  const control = useControl(() => field);
</script>

<div class="field">
  <label for={$control.id}>{$control.label}</label>
  <input {...rest} {...$control.controlProps} />
  <p {...$control.messageProps} class="error">{$control.message}</p>
  {@render children?.()}
</div>
