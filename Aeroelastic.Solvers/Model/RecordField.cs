using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Aeroelastic.Solvers.Model;

/// <summary>A field of a model record, under its JSON name.</summary>
internal sealed record RecordField(string Name, PropertyInfo Property, bool IsRequired, BoundsAttribute? Bounds, EntriesAttribute? Entries)
{
    private static readonly ConcurrentDictionary<Type, RecordField[]> Known = new();

    public static IReadOnlyList<RecordField> Of(Type type) => Known.GetOrAdd(type, static record =>
    [
        .. record.GetProperties().Where(property => property.CanWrite).Select(property => new RecordField(
            JsonName(property.Name),
            property,
            property.IsDefined(typeof(RequiredMemberAttribute)),
            property.GetCustomAttribute<BoundsAttribute>(),
            property.GetCustomAttribute<EntriesAttribute>())),
    ]);

    public static string JsonName(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);
}
