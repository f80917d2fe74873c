<?xml version="1.0" encoding="utf-8"?>
<Suppressions xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xsd="http://www.w3.org/2001/XMLSchema">
  <!-- Every enum gained ISpanFormattable in .NET 8, which strict validation takes for a change of ours. -->
  <Suppression>
    <DiagnosticId>CP0008</DiagnosticId>
    <Target>T:Ownership.Diagnostics.HandleKind</Target>
    <Left>lib/netstandard2.1/Ownership.dll</Left>
    <Right>lib/net8.0/Ownership.dll</Right>
  </Suppression>
</Suppressions>
