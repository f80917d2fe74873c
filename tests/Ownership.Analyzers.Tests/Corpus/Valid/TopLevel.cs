using var first = Load();
await Task.Run(() => Show(first));
var second = first.Clone();
Print(second);
second.Dispose();
static void Print(Shared<Image> image) => Console.WriteLine(image.Value.Name);
