using var first = Open();
var second = /*OWN001*/ first;
var /*OWN004*/ leaked = Load();
Show(leaked);
using var moved = Load();
Consume(moved.Move());
Show(/*OWN003*/ moved);
