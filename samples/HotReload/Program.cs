using HotReload;

return await HotReloadCommand.RunAsync(args, Console.Out, Console.Error);
