<script setup lang="ts" generic="Value">
import type { Field } from 'formchart';
import { useControl } from 'formchart/vue';

defineOptions({ inheritAttrs: false });
const { field } = defineProps<{ field: Field<Value> }>();
const { id, label, message, controlProps, messageProps } = useControl(() => field);
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <input v-bind="{ ...$attrs, ...controlProps }" />
    <p v-bind="messageProps" class="error">{{ message }}</p>
    <slot />
  </div>
</template>
