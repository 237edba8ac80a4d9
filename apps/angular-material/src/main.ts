import { provideCheckNoChangesConfig, provideZonelessChangeDetection } from '@angular/core';
import { provideNativeDateAdapter } from '@angular/material/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { Booking } from './booking';

void bootstrapApplication(Booking, {
  providers: [
    provideZonelessChangeDetection(),
    provideNativeDateAdapter(),
    // In development, a binding that has changed without telling Angular is an error, in OnPush components too.
    provideCheckNoChangesConfig({ exhaustive: true }),
  ],
});
