export type { DriverPlan, ModulePlan, Plan, StateEntry } from './core/plan.ts';
export type { StorageBackend, StorageChanges, StorageOwner } from './core/storage-backend.ts';
export { createRuntime, nodeEnvironment } from './host/runtime.ts';
export type * from './host/runtime-api.ts';
export type { Counts } from './trace/counters.ts';
export type { Notice } from './trace/notice-filter.ts';
