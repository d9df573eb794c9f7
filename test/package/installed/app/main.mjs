import { serve } from './service.mjs';

serve().then((result) => console.log(JSON.stringify(result)));
