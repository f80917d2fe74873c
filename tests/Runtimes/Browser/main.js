import { dotnet } from './wwwroot/_framework/dotnet.js';

const runtime = await dotnet.withApplicationArguments(...process.argv.slice(2)).create();
process.exit(await runtime.runMain());
