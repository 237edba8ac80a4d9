<script setup lang="ts">
import { VApp, VCard, VMain } from 'vuetify/components';
import TableForm from './TableForm.vue';
</script>

<template>
  <VApp>
    <VMain class="bg-grey-lighten-4">
      <VCard max-width="520" class="mx-auto my-12 pa-8">
        <h1 class="ma-0">Book a table</h1>
        <p class="mt-1 mb-6">We hold it for fifteen minutes.</p>
        <TableForm />
      </VCard>
    </VMain>
  </VApp>
</template>
