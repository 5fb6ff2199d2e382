<QuotaConfiguration><StorageQuota>10737418240</StorageQuota><Mode>Warning</Mode><CurrentUsage>1049600</CurrentUsage></QuotaConfiguration>
