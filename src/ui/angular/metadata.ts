// The directives are written in Angular's partial format, which is what libraries publish and stays the same across
// versions. So the package builds with tsc alone. An app's linker reads the calls as text: each must be given a literal.
import type { ɵɵngDeclareDirective, ɵɵngDeclareFactory } from '@angular/core';

/** What is declared of a class. Angular's type leaves out the versions, which only the linker reads. */
export type FactoryMetadata = Parameters<typeof ɵɵngDeclareFactory>[0];

/** What is declared of a directive. */
export type DirectiveMetadata = Parameters<typeof ɵɵngDeclareDirective>[0];
