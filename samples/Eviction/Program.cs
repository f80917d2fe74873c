using Eviction;

return await EvictionCommand.RunAsync(args, Console.Out, Console.Error);
