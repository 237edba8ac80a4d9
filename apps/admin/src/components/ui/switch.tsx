export { Switch } from '@/components/ui/kit';
