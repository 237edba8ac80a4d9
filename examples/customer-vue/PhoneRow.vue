<script setup lang="ts">
import type { Field } from 'formchart';
import { useControl } from 'formchart/vue';

const { field } = defineProps<{ field: Field<string>; number: number }>();
defineEmits<{ remove: [] }>();
const { message, controlProps, messageProps } = useControl(() => field, { type: 'tel' });
</script>

<template>
  <li>
    <div class="row">
      <input v-bind="controlProps" :aria-label="`Phone number ${number}`" />
      <button type="button" class="quiet" :aria-label="`Remove phone number ${number}`" @click="$emit('remove')">
        Remove
      </button>
    </div>
    <p v-bind="messageProps" class="error">{{ message }}</p>
  </li>
</template>
