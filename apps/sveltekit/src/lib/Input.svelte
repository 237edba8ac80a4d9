<script lang="ts" generics="Value">
  import type { Field } from 'formchart';
  import { useControl } from 'formchart/svelte';

  const { field }: { field: Field<Value> } = $props();
  const control = useControl(() => field);
</script>

<p>
  <label for={$control.id}>{$control.label}</label>
  <input {...$control.controlProps} />
  <span {...$control.messageProps}>{$control.message}</span>
</p>
